//! A peer's TLS settings, as rustls takes them.

use std::path::Path;
use std::sync::Arc;

use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::crypto::{CryptoProvider, verify_tls12_signature, verify_tls13_signature};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer, ServerName, UnixTime};
use rustls::{
    ClientConfig, ClientConnection, Connection, DigitallySignedStruct, RootCertStore, ServerConfig,
    ServerConnection, SignatureScheme,
};

use crate::input;

pub(super) struct Tls {
    client: Arc<ClientConfig>,
    /// `None` if the peer has no certificate.
    server: Option<Arc<ServerConfig>>,
    name: ServerName<'static>,
}

/// Takes any certificate, for `verify: false`. The handshake's signatures are still checked.
#[derive(Debug)]
struct AnyCertificate(Arc<CryptoProvider>);

impl ServerCertVerifier for AnyCertificate {
    fn verify_server_cert(
        &self,
        _: &CertificateDer<'_>,
        _: &[CertificateDer<'_>],
        _: &ServerName<'_>,
        _: &[u8],
        _: UnixTime,
    ) -> Result<ServerCertVerified, rustls::Error> {
        Ok(ServerCertVerified::assertion())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        verify_tls12_signature(
            message,
            certificate,
            signature,
            &self.0.signature_verification_algorithms,
        )
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, rustls::Error> {
        verify_tls13_signature(
            message,
            certificate,
            signature,
            &self.0.signature_verification_algorithms,
        )
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.0.signature_verification_algorithms.supported_schemes()
    }
}

fn certificates(path: &Path) -> Result<Vec<CertificateDer<'static>>, String> {
    let read = CertificateDer::pem_file_iter(path).and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let all = read.map_err(|cause| format!("{}: {cause}", path.display()))?;
    if all.is_empty() {
        Err(format!("{} holds no PEM certificate", path.display()))
    } else {
        Ok(all)
    }
}

impl Tls {
    /// `host` is the name or address that the peer sends to.
    pub(super) fn new(settings: &input::Tls, folder: &Path, host: &str) -> Result<Self, String> {
        #[allow(
            deprecated,
            reason = "it lacks post-quantum key exchange, which a test call does not need"
        )]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let said = |error: rustls::Error| error.to_string();
        let mut roots = RootCertStore::empty();
        roots.add_parsable_certificates(match &settings.ca {
            Some(path) => certificates(&folder.join(path))?,
            None => rustls_native_certs::load_native_certs().certs,
        });
        let client = ClientConfig::builder_with_provider(provider.clone())
            .with_safe_default_protocol_versions()
            .map_err(said)?;
        let client = match settings.unverified {
            true => client
                .dangerous()
                .with_custom_certificate_verifier(Arc::new(AnyCertificate(provider.clone()))),
            false => client.with_root_certificates(roots),
        };
        let name = settings.server_name.as_deref().unwrap_or(host);
        let name = ServerName::try_from(name.to_owned())
            .map_err(|_| format!("`{name}` is not a server name"))?;
        let Some((chain, key)) = &settings.identity else {
            return Ok(Self { client: client.with_no_client_auth().into(), server: None, name });
        };
        let (chain, path) = (certificates(&folder.join(chain))?, folder.join(key));
        let key = PrivateKeyDer::from_pem_file(&path)
            .map_err(|cause| format!("{}: no private key: {cause}", path.display()))?;
        let server = ServerConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()
            .map_err(said)?;
        let server = server
            .with_no_client_auth()
            .with_single_cert(chain.clone(), key.clone_key())
            .map_err(said)?;
        Ok(Self {
            client: client.with_client_auth_cert(chain, key).map_err(said)?.into(),
            server: Some(server.into()),
            name,
        })
    }

    /// A session for a connection that is `ours`, or that the target made.
    pub(super) fn session(&self, ours: bool) -> Result<Connection, String> {
        let session = match (ours, &self.server) {
            (true, _) => {
                ClientConnection::new(self.client.clone(), self.name.clone()).map(Connection::from)
            }
            (false, Some(server)) => ServerConnection::new(server.clone()).map(Connection::from),
            (false, None) => {
                return Err(
                    "the target connects to the peer, which needs `tls.cert` for that".into()
                );
            }
        };
        session.map_err(|error| error.to_string())
    }
}
